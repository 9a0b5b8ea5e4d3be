<?xml version="1.0" encoding="UTF-8"?>
<web-app xmlns="http://java.sun.com/xml/ns/javaee" version="3.0" metadata-complete="true">
  <display-name>Sovereign SFC</display-name>

  <login-config>
    <auth-method>BASIC</auth-method>
    <realm-name>karaf</realm-name>
  </login-config>
  <security-role>
    <role-name>admin</role-name>
  </security-role>
  <security-role>
    <role-name>viewer</role-name>
  </security-role>
  <security-role>
    <role-name>sovsfc-tenant</role-name>
  </security-role>
  <!-- Each role gets in; AccessFilter keeps a viewer from changing anything, and a tenant to its own routes. -->
  <security-constraint>
    <web-resource-collection>
      <web-resource-name>Everything</web-resource-name>
      <url-pattern>/*</url-pattern>
    </web-resource-collection>
    <auth-constraint>
      <role-name>admin</role-name>
      <role-name>viewer</role-name>
      <role-name>sovsfc-tenant</role-name>
    </auth-constraint>
  </security-constraint>

  <servlet>
    <servlet-name>resources</servlet-name>
    <servlet-class>org.glassfish.jersey.servlet.ServletContainer</servlet-class>
    <init-param>
      <param-name>javax.ws.rs.Application</param-name>
      <param-value>org.sovsfc.web.WebApplication</param-value>
    </init-param>
    <load-on-startup>1</load-on-startup>
  </servlet>
  <servlet-mapping>
    <servlet-name>resources</servlet-name>
    <url-pattern>/*</url-pattern>
  </servlet-mapping>

  <servlet>
    <servlet-name>login-error</servlet-name>
    <servlet-class>org.sovsfc.web.LoginErrorServlet</servlet-class>
  </servlet>
  <servlet-mapping>
    <servlet-name>login-error</servlet-name>
    <url-pattern>/login-error</url-pattern>
  </servlet-mapping>
  <error-page>
    <error-code>401</error-code>
    <location>/login-error</location>
  </error-page>
</web-app>
